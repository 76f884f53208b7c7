# The services with their own servers, scaled by KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: routing
resources: [../base]
components: [../servers, ../keda]
