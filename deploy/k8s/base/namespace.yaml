apiVersion: v1
kind: Namespace
metadata:
  name: routing
  labels: {pod-security.kubernetes.io/enforce: restricted}
