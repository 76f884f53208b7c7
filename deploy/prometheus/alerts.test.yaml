rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a full store alerts once for all services, until some minutes after it has room
    interval: 1m
    input_series:
      - {series: 'routing_store_fault{cause="full", instance="gateway"}', values: 0x4 1x4 0x20}
      - {series: 'routing_store_fault{cause="full", instance="master"}', values: 0x4 1x4 0x20}
      - {series: 'routing_store_fault{cause="away", instance="master"}', values: 0x30}
    alert_rule_test:
      - {eval_time: 5m, alertname: RoutingStoreFull}
      - eval_time: 7m
        alertname: RoutingStoreFull
        exp_alerts: &full
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: The job store is full, so work waits and new jobs get 503. Give Redis more memory.
      - {eval_time: 12m, alertname: RoutingStoreFull, exp_alerts: *full}
      - {eval_time: 20m, alertname: RoutingStoreFull}
      - {eval_time: 9m, alertname: RoutingStoreUnusable}

  - name: a refused password alerts, and a restart of the store does not
    interval: 1m
    input_series:
      - {series: 'routing_store_fault{cause="away"}', values: 0 1 0x10}
      - {series: 'routing_store_fault{cause="password"}', values: 0x4 1x6}
    alert_rule_test:
      - {eval_time: 1m, alertname: RoutingStoreUnusable}
      - eval_time: 8m
        alertname: RoutingStoreUnusable
        exp_alerts:
          - exp_labels: {severity: critical, cause: password}
            exp_annotations:
              summary: The job store cannot be used (password). The services' logs have the remedy.

  - name: a queue alerts if it grows or is stuck, and not if it drains or is short
    interval: 1m
    input_series:
      - {series: 'routing_queue_length{stage="solve", instance="a"}', values: 0+2x40}
      - {series: 'routing_queue_length{stage="finish", instance="a"}', values: 1000x40}
      - {series: 'routing_queue_length{stage="evaluate", instance="a"}', values: 500-10x40}
      - {series: 'routing_queue_length{stage="tune", instance="a"}', values: 8x40}
      - {series: 'routing_queue_length{stage="tune", instance="b"}', values: 8x40}
    alert_rule_test:
      - {eval_time: 15m, alertname: RoutingQueueGrowing}
      - eval_time: 30m
        alertname: RoutingQueueGrowing
        exp_alerts:
          - exp_labels: {severity: warning, stage: solve}
            exp_annotations:
              summary: Work for the stage solve is piling up. Check its workers, or add replicas.
          - exp_labels: {severity: warning, stage: finish}
            exp_annotations:
              summary: Work for the stage finish is piling up. Check its workers, or add replicas.

  - name: failing jobs alert when they are a large share
    interval: 1m
    input_series:
      - {series: 'routing_jobs_ended_total{state="failed"}', values: 0+1x60}
      - {series: 'routing_jobs_ended_total{state="done"}', values: 0+10x29 300x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: RoutingJobsFailing}
      - eval_time: 55m
        alertname: RoutingJobsFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: More than a fifth of the jobs fail. Each job's error gives its reason.

  - name: one failed job on a quiet day does not
    interval: 1m
    input_series:
      - {series: 'routing_jobs_ended_total{state="failed"}', values: 0x9 1x20}
      - {series: 'routing_jobs_ended_total{state="done"}', values: 0x30}
    alert_rule_test:
      - {eval_time: 20m, alertname: RoutingJobsFailing}
