# What the five have in common is in pod.yaml.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
  labels: {app.kubernetes.io/component: service}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gateway}
    spec:
      containers:
        - name: service
          image: routing-gateway
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
            - {prefix: Routing__ApiKeys__, secretRef: {name: routing-api-keys}}
          resources:
            requests: {cpu: "250m", memory: 512Mi}
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: estimator
  labels: {app.kubernetes.io/component: service}
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: estimator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: estimator}
    spec:
      containers:
        - name: service
          image: routing-estimator
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
          resources:
            requests: {cpu: "500m", memory: 512Mi}
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: master
  labels: {app.kubernetes.io/component: service}
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: master}
  template:
    metadata:
      labels: {app.kubernetes.io/name: master}
    spec:
      containers:
        - name: service
          image: routing-master
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {cpu: "4", memory: 4Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: separator
  labels: {app.kubernetes.io/component: service}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: separator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: separator}
    spec:
      containers:
        - name: service
          image: routing-separator
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {cpu: "1", memory: 1Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: evaluator
  labels: {app.kubernetes.io/component: service}
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: evaluator}
    spec:
      containers:
        - name: service
          image: routing-evaluator
          envFrom:
            - configMapRef: {name: routing-settings}
            - secretRef: {name: routing-servers}
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {cpu: "2", memory: 1Gi}
