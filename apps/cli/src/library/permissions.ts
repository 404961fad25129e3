export * from '@aloft/permissions'
