export {
  type Answer,
  ApiClient,
  ApiError,
  type ClientOptions,
  type Input,
  nullIfMissing,
} from '@aloft/api'
export { billing } from '@aloft/api/billing'
export { gateway } from '@aloft/api/gateway'
export { indexer } from '@aloft/api/indexer'
export { provisioner } from '@aloft/api/provisioner'
export { relay } from '@aloft/api/relay'
