import './jitless.js'
import './ui/base.css'
import './ui/controls.css'
import './ui/surfaces.css'
import './shell/shell.css'
import { ApiError } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { keyOf } from './api/hooks.js'
import { SESSION_KEY } from './api/session.js'
import { App } from './shell/app.js'
import { site } from './site/site.js'

/** A refusal may mean that the session or the role has ended. The pages then ask for it again. */
function onError(error: Error): void {
  if (!(error instanceof ApiError)) return
  if (error.status === 401) void queries.invalidateQueries({ queryKey: SESSION_KEY })
  if (error.code === 'OperatorRequired' || error.code === 'SecondFactorRequired')
    void queries.invalidateQueries({ queryKey: keyOf(gateway.isOperator) })
}

const queries: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError }),
  mutationCache: new MutationCache({ onError }),
  defaultOptions: {
    queries: {
      networkMode: 'always',
      retry: (failures, error) =>
        failures < 1 && !(error instanceof ApiError && error.status >= 400 && error.status < 500),
    },
    mutations: { networkMode: 'always' },
  },
})

document.documentElement.style.setProperty('--brand', site.color)
createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
)
