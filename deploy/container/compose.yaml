# A coordinator and two workers on one machine, over TLS. From this folder:
#   docker compose up --build --attach coordinator
name: whittle

x-node: &node
  image: whittle:0.1.0
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  init: true
  mem_limit: 2g
  cpus: 2
  stop_grace_period: 60s
  depends_on:
    certificates:
      condition: service_completed_successfully
  healthcheck:
    test: [CMD, whittle-node, live]
    start_period: 30s

services:
  certificates:
    image: whittle:0.1.0
    build:
      context: ../..
      dockerfile: deploy/container/Dockerfile
    entrypoint: [sh, -c, "test -f tls/tls.crt || { whittle certs /tmp/authority && whittle certs --from /tmp/authority tls; }"]
    volumes: ["home:/home/whittle"]

  coordinator:
    <<: *node
    command: [coordinator, /models/queens.mzn, -D, n=14, --count, -s]
    environment:
      WHITTLE_TLS: /home/whittle/tls
      WHITTLE_WAIT_FOR: "2"
      WHITTLE_CHECKPOINT: /checkpoint/solve.checkpoint
    volumes: ["home:/home/whittle:ro", "checkpoint:/checkpoint", "../../examples:/models:ro"]

  worker:
    <<: *node
    command: [worker]
    environment:
      WHITTLE_TLS: /home/whittle/tls
      WHITTLE_COORDINATOR: coordinator:7400
    volumes: ["home:/home/whittle:ro"]
    restart: unless-stopped
    deploy:
      replicas: 2

volumes:
  home:
  checkpoint:
