# Each process brings its own tables up to date as it starts, one at a time.
apiVersion: v1
kind: List
items:
  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: worker}
    spec:
      selector: {matchLabels: {app: worker}}
      template:
        metadata: {labels: {app: worker}}
        spec: &pod
          automountServiceAccountToken: false
          enableServiceLinks: false
          terminationGracePeriodSeconds: 60
          securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
          volumes: [{name: tmp, emptyDir: {}}]
          containers:
            - &container
              name: entramado
              image: entramado
              command: [entramado, worker, --host, 0.0.0.0, --port, "8000"]
              ports: [{containerPort: 8000}]
              envFrom: [{configMapRef: {name: entramado}}, {secretRef: {name: entramado}}]
              volumeMounts: [{name: tmp, mountPath: /tmp}]
              resources:
                requests: {cpu: 250m, memory: 256Mi}
                limits: {memory: 4Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              startupProbe: {httpGet: {path: /healthz, port: 8000}, periodSeconds: 2, failureThreshold: 150}
              livenessProbe: {httpGet: {path: /healthz, port: 8000}, timeoutSeconds: 10, failureThreshold: 6}
              readinessProbe: {httpGet: {path: /readyz, port: 8000}, timeoutSeconds: 10}

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: materials}
    spec:
      selector: {matchLabels: {app: materials}}
      template:
        metadata: {labels: {app: materials}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, materials, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: loads}
    spec:
      selector: {matchLabels: {app: loads}}
      template:
        metadata: {labels: {app: loads}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, loads, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: checks}
    spec:
      selector: {matchLabels: {app: checks}}
      template:
        metadata: {labels: {app: checks}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, checks, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: analysis}
    spec:
      selector: {matchLabels: {app: analysis}}
      template:
        metadata: {labels: {app: analysis}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, analysis, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: lab}
    spec:
      selector: {matchLabels: {app: lab}}
      template:
        metadata: {labels: {app: lab}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, lab, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: projects}
    spec:
      selector: {matchLabels: {app: projects}}
      template:
        metadata: {labels: {app: projects}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, projects, --auth, --host, 0.0.0.0, --port, "8000"]

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: portal}
    spec:
      selector: {matchLabels: {app: portal}}
      template:
        metadata: {labels: {app: portal}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              command: [entramado, serve, portal, --auth, --host, 0.0.0.0, --port, "8000"]
