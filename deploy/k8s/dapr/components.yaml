apiVersion: dapr.io/v1alpha1
kind: Component
metadata: {name: routing-events}
spec:
  type: pubsub.rabbitmq
  version: v1
  metadata:
    - name: connectionString
      secretKeyRef: {name: routing-servers, key: Routing__RabbitMq}
    # At least once: the sidecar waits for the broker, the broker writes to disk, and a subscriber's queue keeps the
    # event while the subscriber is away or fails on it.
    - {name: publisherConfirm, value: "true"}
    - {name: deliveryMode, value: "2"}
    - {name: durable, value: "true"}
    - {name: deletedWhenUnused, value: "false"}
    - {name: autoAck, value: "false"}
    - {name: requeueInFailure, value: "true"}
---
apiVersion: v1
kind: ServiceAccount
metadata: {name: gateway}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {name: read-routing-secrets}
rules:
  - {apiGroups: [""], resources: [secrets], resourceNames: [routing, routing-servers], verbs: [get]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: gateway-reads-secrets}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: read-routing-secrets}
subjects:
  - {kind: ServiceAccount, name: gateway}
---
# The sidecar needs Dapr's control plane, and the Kubernetes API for secrets.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: sidecar}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gateway}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: dapr-system}
    - ports: [{port: 443}, {port: 6443}]
