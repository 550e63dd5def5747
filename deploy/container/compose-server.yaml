# A standing cluster on one machine, over TLS: a server and two workers. From this folder:
#   docker compose -f compose-server.yaml up --build --detach
#   docker compose -f compose-server.yaml cp server:/home/whittle/admin .
#   whittle jobs --server https://localhost:7480 --tls admin
name: whittle-server

x-node: &node
  image: whittle:0.1.0
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  init: true
  mem_limit: 4g
  cpus: 2
  stop_grace_period: 60s
  restart: unless-stopped
  depends_on:
    certificates:
      condition: service_completed_successfully
  healthcheck:
    test: [CMD, whittle-node, live]
    start_period: 30s

services:
  # The authority has a volume of its own, which no node mounts. Issue further clients' certificates from here.
  certificates:
    image: whittle:0.1.0
    build:
      context: ../..
      dockerfile: deploy/container/Dockerfile
    entrypoint:
      - sh
      - -c
      - >
        test -f admin/tls.crt || { whittle certs /state && whittle certs --from /state tls
        && whittle certs --from /state --admin admin; }
    volumes: ["home:/home/whittle", "authority:/state"]

  server:
    <<: *node
    command: [server, -v]
    environment:
      WHITTLE_TLS: /home/whittle/tls
      WHITTLE_STATE: /state
    ports: ["7480:7480"]
    volumes: ["home:/home/whittle:ro", "state:/state"]

  worker:
    <<: *node
    command: [worker]
    environment:
      WHITTLE_TLS: /home/whittle/tls
      WHITTLE_COORDINATOR: server:7400
    volumes: ["home:/home/whittle:ro"]
    deploy:
      replicas: 2

volumes:
  authority:
  home:
  state:
