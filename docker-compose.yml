# The API and a worker over TimescaleDB. See docs/store.md.
services:
  database:
    image: timescale/timescaledb:2.19.3-pg17-oss
    environment:
      POSTGRES_DB: groundrules
      POSTGRES_USER: groundrules
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-groundrules}
      TIMESCALEDB_TELEMETRY: 'off'
    shm_size: 256mb
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first-run server answers on its socket before it is ready.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=groundrules]
      interval: 2s
      retries: 30
    restart: unless-stopped

  api:
    build: .
    init: true
    # --public lets anyone who can reach the port read, and the port is published to this machine alone.
    # Before publishing it further, make a key and drop the flag.
    command: [serve, --host, 0.0.0.0, --public, --no-worker]
    environment: &store
      DATABASE_URL: postgres://groundrules@database:5432/groundrules
      PGPASSWORD: ${POSTGRES_PASSWORD:-groundrules}
    ports:
      - 127.0.0.1:4000:4000
    volumes:
      - backups:/backups
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped

  # Runs the commands that are sent to the API and the batches of calculate --queue, and posts webhooks. Add more with --scale worker=3.
  worker:
    build: .
    init: true
    command: [worker]
    environment: *store
    # The image's check asks a port, and a worker has none.
    healthcheck:
      disable: true
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped

volumes:
  database:
  backups:
