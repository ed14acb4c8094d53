FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production GROUNDRULES_HOME=/var/lib/groundrules
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/definitions definitions
COPY --from=build /app/schema schema
COPY --from=build /app/dist dist
RUN ln -s /app/dist/src/cli/main.js /usr/local/bin/groundrules \
  && install -d -o node -g node /var/lib/groundrules /backups
USER node
# A relative path, as in `backup store.backup`, must lead somewhere that can be written to.
WORKDIR /backups
EXPOSE 4000
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4000/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["groundrules"]
# Off loopback the server needs an API key (`groundrules keys`), or --public.
CMD ["serve", "--host", "0.0.0.0"]
