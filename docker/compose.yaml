# Settings come from the environment, or from a file .env beside this one. See docs/use/server.md.
name: isopleth

services:
  isopleth:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: isopleth
    # Otherwise Compose would first look for an image of this name on Docker Hub.
    pull_policy: build
    command: [serve, --chains, /chains]
    restart: unless-stopped
    environment:
      ISOPLETH_DATABASE_URL: jdbc:postgresql://database:5432/isopleth
      ISOPLETH_DATABASE_PASSWORD: ${ISOPLETH_DATABASE_PASSWORD:?choose a password for the database}
      ISOPLETH_URL: ${ISOPLETH_URL:-http://localhost:8080}
      ISOPLETH_QUOTA:
      ISOPLETH_OIDC_ISSUER:
      ISOPLETH_OIDC_CLIENT_ID:
      ISOPLETH_OIDC_CLIENT_SECRET:
      ISOPLETH_OIDC_NAME:
      ISOPLETH_OIDC_ADMITS:
    ports:
      # For a TLS proxy on this machine.
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data
      - backups:/backups
      - ${ISOPLETH_CHAINS_FOLDER:-chains}:/chains:ro
    mem_limit: ${ISOPLETH_MEMORY:-4g}
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    healthcheck:
      test: [CMD, isopleth-health]
      interval: 30s
      timeout: 10s
      start_period: 2m
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      # The image insists on a password for its superuser. The script below takes it away, and gives it to a plain role.
      POSTGRES_PASSWORD: ${ISOPLETH_DATABASE_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
      - ./database-role:/docker-entrypoint-initdb.d/database-role.sh:ro
    healthcheck:
      # Over TCP, which is closed while the image is still making its first database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, isopleth]
      interval: 10s
      timeout: 5s
      retries: 10

volumes:
  data:
  backups:
  chains:
  database:
