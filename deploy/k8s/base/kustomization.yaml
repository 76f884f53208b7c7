# The five services. docs/operations.md lists the secrets that must exist first.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: routing
resources: [namespace.yaml, deployments.yaml, gateway.yaml, network.yaml]
patches:
  - path: pod.yaml
    target: {kind: Deployment}
configMapGenerator:
  - name: routing-settings
    literals:
      - MASSTRANSIT_USAGE_TELEMETRY=false
      - Routing__MetricsUrl=http://*:9464
images:
  - {name: routing-gateway, newTag: 1.0.0}
  - {name: routing-estimator, newTag: 1.0.0}
  - {name: routing-master, newTag: 1.0.0}
  - {name: routing-separator, newTag: 1.0.0}
  - {name: routing-evaluator, newTag: 1.0.0}
