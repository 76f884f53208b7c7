# Name this file under rule_files in Prometheus. To test it: promtool test rules deploy/prometheus/alerts.test.yaml
groups:
  - name: routing
    rules:
      - alert: RoutingStoreFull
        expr: max(routing_store_fault{cause="full"}) == 1
        for: 1m
        # A store at its limit takes a write now and then, which must not end the alert.
        keep_firing_for: 5m
        labels: {severity: critical}
        annotations:
          summary: The job store is full, so work waits and new jobs get 503. Give Redis more memory.

      - alert: RoutingStoreUnusable
        expr: max by (cause) (routing_store_fault{cause!="full"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The job store cannot be used ({{ $labels.cause }}). The services' logs have the remedy."

      # Every gateway counts the same queues, so their counts are not added up.
      - alert: RoutingQueueGrowing
        expr: |
          max by (stage) (routing_queue_length) > 10
          and max by (stage) (routing_queue_length) >= max by (stage) (routing_queue_length offset 10m)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Work for the stage {{ $labels.stage }} is piling up. Check its workers, or add replicas."

      # A user's faulty table fails a job too, so a few failures among many jobs are no alarm.
      - alert: RoutingJobsFailing
        expr: |
          sum(increase(routing_jobs_ended_total{state="failed"}[15m])) >= 3
          and sum(increase(routing_jobs_ended_total{state="failed"}[15m]))
            > 0.2 * sum(increase(routing_jobs_ended_total[15m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: More than a fifth of the jobs fail. Each job's error gives its reason.
