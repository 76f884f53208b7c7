# Values for Dapr's own Helm chart, which this overlay needs:
#   helm upgrade --install dapr dapr/dapr --namespace dapr-system --create-namespace --values helm-values.yaml
# The namespace "routing" enforces the restricted standard, so it refuses a sidecar that keeps any capability.
# Only the injector can drop them: no annotation of a pod does.
dapr_sidecar_injector:
  sidecarDropALLCapabilities: true
