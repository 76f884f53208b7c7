# Only the http protocol counts unacknowledged messages, which stand for the work in progress.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: rabbitmq}
spec:
  secretTargetRef:
    - {parameter: host, name: routing-keda, key: host}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: estimator}
spec:
  scaleTargetRef: {name: estimator}
  minReplicaCount: 1
  maxReplicaCount: 8
  triggers:
    - type: rabbitmq
      metadata: {protocol: http, queueName: routing-estimator, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: master}
spec:
  scaleTargetRef: {name: master}
  minReplicaCount: 1
  maxReplicaCount: 16
  triggers:
    - type: rabbitmq
      metadata: {protocol: http, queueName: routing-master, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: separator}
spec:
  scaleTargetRef: {name: separator}
  minReplicaCount: 1
  maxReplicaCount: 32
  triggers:
    - type: rabbitmq
      metadata: {protocol: http, queueName: routing-separation, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: evaluator}
spec:
  scaleTargetRef: {name: evaluator}
  minReplicaCount: 1
  maxReplicaCount: 16
  triggers:
    - type: rabbitmq
      metadata: {protocol: http, queueName: routing-evaluator, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}
