# The same, with a Dapr sidecar beside the gateway: it supplies the API keys and publishes "job-finished".
# Install Dapr with helm-values.yaml first, or the namespace refuses the gateway's pods.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: routing
resources: [../trial, components.yaml]
patches:
  - path: gateway.yaml
