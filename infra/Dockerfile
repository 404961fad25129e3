# Build from the repository's root: docker build -f infra/Dockerfile .
FROM node:24-bookworm-slim
RUN install -d -o node -g node /app /data
USER node
WORKDIR /app
COPY --chown=node:node . .
# Any command installs and builds what is missing.
RUN bin/aloft --help
ENV ALOFT_HOME=/data
ENTRYPOINT ["/app/bin/aloft"]
CMD ["up"]
