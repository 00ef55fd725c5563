apiVersion: v1
kind: List
items:
  - {apiVersion: v1, kind: Service, metadata: {name: materials}, spec: {selector: {app: materials}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: loads}, spec: {selector: {app: loads}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: checks}, spec: {selector: {app: checks}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: analysis}, spec: {selector: {app: analysis}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: lab}, spec: {selector: {app: lab}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: projects}, spec: {selector: {app: projects}, ports: [{port: 8000}]}}
  - {apiVersion: v1, kind: Service, metadata: {name: portal}, spec: {selector: {app: portal}, ports: [{port: 8000}]}}

  # Give it your host and certificate, and let your controller pass bodies of 256 MiB.
  - apiVersion: networking.k8s.io/v1
    kind: Ingress
    metadata: {name: entramado}
    spec:
      tls: [{hosts: [entramado.example.com], secretName: entramado-tls}]
      rules:
        - host: entramado.example.com
          http:
            paths:
              - {path: /v1/materials, pathType: Prefix, backend: {service: {name: materials, port: {number: 8000}}}}
              - {path: /v1/loads, pathType: Prefix, backend: {service: {name: loads, port: {number: 8000}}}}
              - {path: /v1/checks, pathType: Prefix, backend: {service: {name: checks, port: {number: 8000}}}}
              - {path: /v1/analysis, pathType: Prefix, backend: {service: {name: analysis, port: {number: 8000}}}}
              - {path: /v1/lab, pathType: Prefix, backend: {service: {name: lab, port: {number: 8000}}}}
              - {path: /v1/projects, pathType: Prefix, backend: {service: {name: projects, port: {number: 8000}}}}
              - {path: /solve, pathType: Prefix, backend: {service: {name: projects, port: {number: 8000}}}}
              - {path: /, pathType: Prefix, backend: {service: {name: portal, port: {number: 8000}}}}
