# See docs/hosting.md. Every setting in .env reaches the web and worker processes.
x-invoiceforge: &invoiceforge
  build: .
  env_file: .env
  environment:
    INVOICEFORGE_DATA_DIR: /data
    INVOICEFORGE_DATABASE_URL: postgresql://invoiceforge:${POSTGRES_PASSWORD:?Set it in .env}@postgres/invoiceforge
    INVOICEFORGE_REDIS_URL: redis://redis:6379/0
    INVOICEFORGE_SECRET_KEY: ${INVOICEFORGE_SECRET_KEY:?Set it in .env}
    INVOICEFORGE_BASE_URL: ${INVOICEFORGE_BASE_URL:-http://127.0.0.1:8000}
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started
  restart: unless-stopped

services:
  web:
    <<: *invoiceforge
    command: [serve, --host, 0.0.0.0, --no-worker]
    # Loopback only: the reverse proxy on this machine is the one way in.
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["data:/data"]
    stop_grace_period: 30s
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=8)"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *invoiceforge
    command: [worker]
    stop_grace_period: 2m

  postgres:
    image: postgres:16
    environment:
      POSTGRES_USER: invoiceforge
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, invoiceforge]
      interval: 5s
      retries: 12
    restart: unless-stopped

  redis:
    image: redis:7
    # It holds nothing that must survive a restart.
    command: [redis-server, --save, ""]
    restart: unless-stopped

volumes:
  data:
  postgres:
