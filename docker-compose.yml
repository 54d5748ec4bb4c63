# `docker compose up`, then http://localhost:8080. The first start prints the owner's key.
services:
  packsight:
    build: .
    ports:
      # The service speaks plain HTTP, so only this machine reaches it unless LISTEN_ADDRESS says otherwise.
      - "${LISTEN_ADDRESS:-127.0.0.1}:${LISTEN_PORT:-8080}:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://database:5432/packsight
      SPRING_DATASOURCE_USERNAME: packsight
      SPRING_CONFIG_IMPORT: configtree:/run/database/
      # These are passed on from your shell or from .env, where they are set.
      JAVA_TOOL_OPTIONS:
      PACKSIGHT_ADMIN_KEY:
      PACKSIGHT_CORS_ORIGINS:
      PACKSIGHT_DEMO:
      PACKSIGHT_LOG_FORMAT:
      PACKSIGHT_METRICS_PORT:
      PACKSIGHT_OIDC_AUDIENCE:
      PACKSIGHT_OIDC_BATTERIES_CLAIM:
      PACKSIGHT_OIDC_BATTERIES_REQUIRED:
      PACKSIGHT_OIDC_FLEET_CLAIM:
      PACKSIGHT_OIDC_ISSUER:
      PACKSIGHT_OIDC_JWKS_URL:
      PACKSIGHT_OIDC_ROLE_CLAIM:
      PACKSIGHT_RATE_LIMIT:
      PACKSIGHT_TRAINING:
      PACKSIGHT_TRAINING_PER_FLEET:
      PACKSIGHT_TRAINING_THREADS:
      PACKSIGHT_TRAINING_TIME_LIMIT:
    volumes:
      - password:/run/database:ro
      # Uploads are spooled here, and may be larger than memory.
      - spool:/tmp
    networks: [default, database]
    depends_on:
      database:
        condition: service_healthy
    mem_limit: ${MEMORY_LIMIT:-2g}
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 90s
    restart: unless-stopped

  database:
    image: postgres:18
    # There is no default password: the first start draws one, into a volume that only these two containers mount.
    entrypoint:
      - sh
      - -ec
      - |
        if ! test -s "$$POSTGRES_PASSWORD_FILE"; then
          od -An -N24 -tx1 /dev/urandom | tr -d ' \n' > "$$POSTGRES_PASSWORD_FILE"
          chmod 444 "$$POSTGRES_PASSWORD_FILE"
          sync "$$POSTGRES_PASSWORD_FILE"
        fi
        exec docker-entrypoint.sh postgres
    environment:
      POSTGRES_DB: packsight
      POSTGRES_USER: packsight
      POSTGRES_PASSWORD_FILE: /run/database/spring.datasource.password
    volumes:
      - data:/var/lib/postgresql
      - password:/run/database
    networks: [database]
    healthcheck:
      # By TCP, since the server that initialises a new volume answers on the socket before the real one is up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=packsight]
      interval: 5s
      start_period: 2m
    shm_size: 256m
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 60s
    restart: unless-stopped

networks:
  default: {}
  database:
    internal: true

volumes:
  data: {}
  password: {}
  spool: {}
