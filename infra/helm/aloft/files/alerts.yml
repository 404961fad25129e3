# Gauges that are read from Postgres are the same on every replica, hence max().
groups:
  - name: aloft
    rules:
      - alert: AloftServiceDown
        expr: max by (job) (up{job=~"aloft-.+"}) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No replica of {{ $labels.job }} answers. Read its log, or run aloft doctor.

      - alert: AloftRelayStalled
        # A small relay may be quiet for hours, so silence counts only if events wait or it was busy.
        expr: |
          changes(aloft_relay_seq{job="aloft-relay"}[5m]) == 0
          and (aloft_relay_unsynced_bytes > 0 or delta(aloft_relay_seq[6h]) > 20000)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The relay has stopped sending events. Check its disk, Postgres and the PLC directory.

      - alert: AloftRelayHearsNoHost
        expr: max(aloft_relay_hosts{state="connected"}) == 0 and sum(aloft_relay_hosts{state=~"active|offline"}) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: The relay is connected to none of its hosts. The console shows each one's last error.

      - alert: AloftRelayEventsWaiting
        # One account's broken did:web is not the operator's to fix, so a few events do not count.
        expr: max(aloft_relay_events_waiting) > 1000 and max(aloft_relay_longest_wait_seconds) > 300
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Events wait for DID lookups, and are dropped after a day. `aloft relay hosts` shows whose. Check RELAY_PLC_RPS.

      - alert: AloftDirectoryUnavailable
        expr: max by (server) (aloft_relay_plc_paused) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The PLC directory or its replica is down, or limits the relay. Lower RELAY_PLC_RPS, or set RELAY_PLC_REPLICA_URL.

      - alert: AloftRelayUnprovenCommits
        expr: sum(rate(aloft_relay_unproven_commits_total[1h])) > 0.1 * sum(rate(aloft_relay_events_received_total[1h])) and sum(increase(aloft_relay_unproven_commits_total[1h])) > 1000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Over a tenth of events are commits whose ops cannot be undone. `aloft relay hosts` shows whose.

      - alert: AloftHostsRenumbering
        expr: sum(increase(aloft_relay_host_renumberings_total[1h])) > 5
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Hosts' numbering keeps going back, so their identity and account events may repeat. `aloft relay hosts` shows whose.

      - alert: AloftMirrorBehind
        expr: aloft_relay_seq{job="aloft-mirror"} < on () group_left () max(aloft_relay_seq{job="aloft-relay"} offset 2m)
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A mirror is over two minutes behind the relay. Read its log.

      - alert: AloftIndexLagging
        expr: min(aloft_indexer_lag_seconds) > 120 or max(aloft_indexer_relay_connected) == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The index is over two minutes behind, or cannot reach the relay. Check the load on Postgres.

      - alert: AloftPdsDown
        expr: max(aloft_provisioner_services_down) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: A customer's PDS does not answer. The console shows which, and why.

      - alert: AloftPdsCrashing
        expr: sum(increase(aloft_provisioner_pds_process_crashes_total[30m])) > 2
        labels: { severity: warning }
        annotations:
          summary: The processes that run PDSes keep ending. The provisioner's log gives the reasons.

      - alert: AloftPdsesUnwatched
        expr: sum(rate(aloft_provisioner_watch_errors_total[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The provisioner cannot tell whether PDSes answer. Check its way to the cluster or remote host.

      - alert: AloftServerFull
        expr: min by (resource) (aloft_provisioner_capacity) < 5
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Fewer than five more PDSes fit, for lack of {{ $labels.resource }}. At none, checkout refuses.

      - alert: AloftDeployFailing
        expr: max(aloft_provisioner_services_failing) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: A customer's PDS cannot be deployed or changed. The console shows why, and can retry.

      - alert: AloftWebhookBacklog
        expr: max(aloft_billing_webhook_oldest_seconds) > 300
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Stripe's events are not being acted on, so payments wait. See the console's failed jobs.

      - alert: AloftPaymentDisputed
        expr: max(aloft_billing_disputes_unanswered) > 0
        labels: { severity: warning }
        annotations:
          summary: A customer has disputed a payment. Respond in Stripe's dashboard before the deadline that the console shows.

      - alert: AloftBackupsMissed
        expr: max(aloft_provisioner_backups_missed) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: A running PDS has had no backup for over a day. The console shows its last error.

      - alert: AloftBackupsBehind
        expr: max(aloft_provisioner_backups_behind) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: A PDS's changes are not reaching the backup store in time. The console shows its last error.

      - alert: AloftBackupCheckFailing
        expr: max(aloft_provisioner_backup_checks_failing) > 0
        labels: { severity: critical }
        annotations:
          summary: A PDS's newest backup could not be opened, or is damaged. The console shows why.

      - alert: AloftBackupPruningFailing
        expr: max(aloft_provisioner_backup_pruning_failing) > 0
        for: 90m
        labels: { severity: warning }
        annotations:
          summary: Old backups cannot be removed, so the backup store keeps growing. The console shows why.

      - alert: AloftDumpBehind
        expr: max(aloft_provisioner_dump_overdue_seconds) > 0 or max(aloft_provisioner_dump_files_missed) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: The services' own data, or a file of yours, is not reaching the backup store. Read the provisioner's log.

      - alert: AloftAccountNoticesStuck
        expr: max(aloft_gateway_address_changes_waiting) > 0 or sum(increase(aloft_gateway_mails_total{outcome="failed"}[1h])) > 3
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Mail about accounts is failing, or billing has not been told of a new address. Read the gateway's log.

      - alert: AloftIdentitiesOverdue
        expr: max(aloft_provisioner_identities_overdue) > 0
        for: 1h
        labels: { severity: critical }
        annotations:
          summary: Changes to accounts' identities are not being read or mailed, and can be undone for only 72 hours. Read the provisioner's log.

      - alert: AloftDiskFilling
        # The relay's log grows up to its limit and then stays, so a trend counts only on a disk that is well used.
        expr: |
          aloft:disk_free:ratio < 0.1
          or (aloft:disk_free:ratio < 0.18 and predict_linear(aloft:disk_free:ratio[6h], 86400) < 0)
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: A disk of {{ $labels.job }} is nearly full, or will be within a day. Grow it, or keep less.

      - record: aloft:disk_free:ratio
        expr: |
          aloft_relay_disk_free_bytes / aloft_relay_disk_size_bytes
          or aloft_provisioner_disk_free_bytes / aloft_provisioner_disk_size_bytes
