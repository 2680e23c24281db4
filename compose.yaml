# Postgres and Mailpit for development. `bun run dev` needs neither; see docs/development.md.
services:
  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: dlc
      # Postgres refuses to start without one. Put it in .env.
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
      POSTGRES_DB: dlc
    ports:
      - "127.0.0.1:5432:5432"
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "dlc"]
      interval: 2s
      retries: 30

  mailpit:
    image: axllent/mailpit:v1.30
    environment:
      MP_MAX_MESSAGES: 5000
    ports:
      - "127.0.0.1:1025:1025"
      - "127.0.0.1:8025:8025"

  # docker compose --profile app up --build; see docs/reference/install.md.
  app:
    profiles: [app]
    build: .
    depends_on:
      postgres: { condition: service_healthy }
      mailpit: { condition: service_started }
    environment:
      DLC_DATABASE_HOST: postgres
      DLC_DATABASE_USER: dlc
      DLC_DATABASE_NAME: dlc
      DLC_DATABASE_PASSWORD: ${POSTGRES_PASSWORD:-}
      DLC_AUTH_ENCRYPTION_KEY: ${DLC_AUTH_ENCRYPTION_KEY:-}
      DLC_AUTH_ADMIN_MASTER_PASSWORD: ${DLC_AUTH_ADMIN_MASTER_PASSWORD:-}
      DLC_AUTH_EMAIL_SMTP_HOST: mailpit
    read_only: true
    stop_grace_period: 35s
    ports:
      - "127.0.0.1:8080:8080"

  # docker compose --profile dragonfly up, and set DLC_CACHE_REDIS_ENABLED=true.
  dragonfly:
    profiles: [dragonfly]
    image: dragonflydb/dragonfly:v1.27.1
    ulimits:
      memlock: -1
    ports:
      - "127.0.0.1:6379:6379"

  # docker compose --profile keycloak up; see docs/reference/providers.md.
  keycloak:
    profiles: [keycloak]
    image: keycloak/keycloak:26.4
    command: [start-dev, --import-realm]
    environment:
      # The client's secret, and the password of the users admin and demo. Put it in .env.
      KEYCLOAK_SECRET: ${KEYCLOAK_SECRET:-}
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: ${KEYCLOAK_SECRET:-}
    ports:
      - "127.0.0.1:8180:8080"
    volumes:
      - ./deploy/keycloak-realm.json:/opt/keycloak/data/import/dance-realm.json:ro

volumes:
  postgres:
