apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
  namespace: routing
  annotations:
    kubernetes.io/description: >-
      If PodSecurity refuses the container daprd, install Dapr with
      dapr_sidecar_injector.sidecarDropALLCapabilities=true.
spec:
  template:
    metadata:
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: routing
        dapr.io/sidecar-seccomp-profile-type: RuntimeDefault
    spec:
      serviceAccountName: gateway
      automountServiceAccountToken: true
      containers:
        - name: service
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
          env:
            - {name: Routing__SecretStore, value: kubernetes}
            - {name: Routing__PubSub, value: routing-events}
