export * from '@aloft/service-directory'
