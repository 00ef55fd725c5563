# The shared service. docs/operations.md says how to start, back up and upgrade it.
name: entramado

x-settings: &settings
  ENTRAMADO_DATABASE_URL: postgresql://entramado:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/entramado
  ENTRAMADO_REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379/0
  ENTRAMADO_MATERIALS_URL: http://materials:8000
  ENTRAMADO_LOADS_URL: http://loads:8000
  ENTRAMADO_CHECKS_URL: http://checks:8000
  ENTRAMADO_ANALYSIS_URL: http://analysis:8000
  ENTRAMADO_LAB_URL: http://lab:8000
  ENTRAMADO_PROJECTS_URL: http://projects:8000
  ENTRAMADO_PORTAL_URL: http://portal:8000

x-entramado: &entramado
  image: entramado:${ENTRAMADO_TAG:-latest}
  pull_policy: never
  environment: *settings
  env_file:
    - path: entramado.env  # Further ENTRAMADO_* settings, if you have any.
      required: false
  init: true
  read_only: true
  volumes: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-process: &process
  <<: *entramado
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}
  healthcheck:
    test:
      - CMD
      - python
      - -c
      - import urllib.request as u; u.build_opener(u.ProxyHandler({})).open("http://localhost:8000/readyz")
    interval: 10s
    timeout: 10s
    start_period: 60s

services:
  nginx:
    image: nginx:1.28-alpine
    command: [nginx, -c, /etc/entramado/nginx.conf, -g, "daemon off;"]
    user: nginx
    ports: ["${ENTRAMADO_LISTEN:-8080}:8080"]
    volumes: ["./infra/nginx.conf:/etc/entramado/nginx.conf:ro"]
    restart: unless-stopped
    depends_on:
      portal: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/healthz"]
      interval: 10s

  migrate:
    <<: *entramado
    build: {context: ., dockerfile: infra/Dockerfile}
    command: [entramado, migrate]
    depends_on:
      postgres: {condition: service_healthy}

  materials:
    <<: *process
    command: [entramado, serve, materials, --auth, --host, 0.0.0.0, --port, "8000"]
  loads:
    <<: *process
    command: [entramado, serve, loads, --auth, --host, 0.0.0.0, --port, "8000"]
  checks:
    <<: *process
    command: [entramado, serve, checks, --auth, --host, 0.0.0.0, --port, "8000"]
  analysis:
    <<: *process
    command: [entramado, serve, analysis, --auth, --host, 0.0.0.0, --port, "8000"]
  lab:
    <<: *process
    command: [entramado, serve, lab, --auth, --host, 0.0.0.0, --port, "8000"]
  projects:
    <<: *process
    command: [entramado, serve, projects, --auth, --host, 0.0.0.0, --port, "8000"]
  portal:
    <<: *process
    command: [entramado, serve, portal, --auth, --host, 0.0.0.0, --port, "8000"]

  worker:
    <<: *process
    command: [entramado, worker, --port, "8000"]
    deploy:
      replicas: ${ENTRAMADO_WORKERS:-2}

  postgres:
    image: postgres:18-alpine
    command: [postgres, -c, max_connections=400]
    environment:
      POSTGRES_USER: entramado
      POSTGRES_DB: entramado
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["database:/var/lib/postgresql"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, -h, localhost, -p, "5432", -U, entramado]
      interval: 5s
      start_period: 60s

  # It only wakes the workers, so it keeps nothing on disk.
  redis:
    image: valkey/valkey:9-alpine
    command: [valkey-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, "valkey-cli ping | grep -q PONG"]
      interval: 5s

volumes:
  database:
