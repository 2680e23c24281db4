FROM oven/bun:1.5.0 AS build
WORKDIR /source
COPY package.json bun.lock bunfig.toml tsconfig.json ./
RUN bun install --frozen-lockfile --production --omit optional --ignore-scripts
COPY scripts/build.ts scripts/
COPY deploy deploy
COPY sql sql
COPY src src
ARG COMMIT=unknown
# With no embedded Postgres, a forgotten variable cannot start a database that vanishes with its container.
RUN bun scripts/build.ts --slim

FROM debian:12-slim
COPY --from=build /source/dist/dance-lessons-coach /usr/local/bin/
USER 65534:65534
ENV NODE_ENV=production DLC_SERVER_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=8s --start-period=30s CMD ["dance-lessons-coach", "healthcheck"]
ENTRYPOINT ["dance-lessons-coach"]
CMD ["serve"]
