import { once } from 'node:events'
import { createServer } from 'node:http'
import { describeError, runProcess } from '@aloft/processes'
import { collectDefaultMetrics, Registry } from 'prom-client'
import type { z } from 'zod'
import { createApp } from './app.js'
import { createLogger, type Logger } from './logger.js'
import type { Documentation } from './openapi.js'
import type { App } from './routes.js'
import {
  type Aliases,
  type Env,
  type ListenAddress,
  readSettings,
  SettingsError,
  type ShellSettings,
} from './settings.js'

/** What a service's `build` gets to wire its parts with. The parts take only what they use. */
export interface Shell {
  app: App
  documentation: Documentation
  log: Logger
  metrics: Registry
  /** Registers a clean-up. They run in reverse order, once the server has stopped listening. */
  defer(cleanUp: () => unknown): void
  /** Makes the health route fail while `check` throws. */
  healthCheck(part: string, check: () => Promise<unknown>): void
}

export interface Service<S extends ShellSettings> {
  name: string
  settings: z.ZodType<S>
  aliases?: Aliases
  build(settings: S, shell: Shell): Promise<void>
}

export interface RunningService {
  url: string
  stop(): Promise<void>
}

export async function startService<S extends ShellSettings>(
  service: Service<S>,
  env: Env,
  metrics: Registry = new Registry(),
): Promise<RunningService> {
  const { name } = service
  const settings = readSettings(service.settings, env, service.aliases)
  const log = createLogger(name, settings.LOG_LEVEL)
  const healthChecks = new Map<string, () => Promise<unknown>>()
  const { app, documentation } = createApp({ name, settings, log, metrics, healthChecks })

  await using starting = new AsyncDisposableStack()
  await service.build(settings, {
    app,
    documentation,
    log,
    metrics,
    defer: (cleanUp) => starting.defer(async () => void (await cleanUp())),
    healthCheck: (part, check) => healthChecks.set(part, check),
  })
  if (settings.METRICS_LISTEN) starting.use(await serveMetrics(metrics, settings.METRICS_LISTEN))
  starting.defer(() => close(app))
  const url = await app.listen(settings.LISTEN)

  const running = starting.move()
  return {
    url,
    async stop() {
      await running.disposeAsync()
      log.info('stopped')
    },
  }
}

/** Runs a service as this process, configured by its environment. */
export function runService<S extends ShellSettings>(service: Service<S>): Promise<void> {
  const log = createLogger(service.name, 'info')
  const logFatal = (err: unknown): void =>
    log.fatal(err instanceof SettingsError ? {} : { err }, describeError(err))
  process.on('uncaughtException', (error) => {
    logFatal(error)
    process.exit(1)
  })
  const metrics = new Registry()
  collectDefaultMetrics({ register: metrics, eventLoopMonitoringPrecision: 100 })
  return runProcess(() => startService(service, process.env, metrics), logFatal)
}

/** A connection that was busy when the server closed would otherwise be kept alive for over a minute. */
async function close(app: App): Promise<void> {
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50)
  await app.close().finally(() => clearInterval(sweep))
}

async function serveMetrics(metrics: Registry, address: ListenAddress): Promise<AsyncDisposable> {
  const server = createServer((_request, response) => {
    metrics.metrics().then(
      (text) => response.setHeader('content-type', metrics.contentType).end(text),
      () => response.writeHead(500).end(),
    )
  })
  await once(server.listen(address), 'listening')
  return server
}
