# Build from the repository's root: docker build -f infra/Dockerfile -t aloft .
FROM node:24-bookworm AS build
WORKDIR /src
COPY . .
# secp256k1 ships no build for Linux on arm64, where the relay would fall back to WebAssembly.
RUN node bin/prepare && node bin/native-secp256k1.js dist

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /src/package.json /src/LICENSE ./
COPY --from=build /src/bin/aloft /src/bin/runtime.js bin/
COPY --from=build /src/dist dist
RUN ln -s /app/bin/aloft /usr/local/bin/aloft && install -d -o node -g node /data
# The image's `node` user, by number so that Kubernetes can see that it is not root.
USER 1000:1000
ENV ALOFT_HOME=/data NODE_ENV=production
ENTRYPOINT ["aloft"]
CMD ["--help"]
