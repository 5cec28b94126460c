# Example alerts. They expect the job "hasp", and a label "component" taken from the pod's app.kubernetes.io/component.
groups:
  - name: hasp
    rules:
      - alert: HaspProcessDown
        expr: |
          absent(up{job="hasp", component="gateway"} == 1) or absent(up{job="hasp", component="auth"} == 1)
          or absent(up{job="hasp", component="vault"} == 1) or absent(up{job="hasp", component="org"} == 1)
          or absent(up{job="hasp", component="invite"} == 1) or absent(up{job="hasp", component="mail"} == 1)
        for: 2m
        labels: {severity: page}
        annotations:
          summary: No replica of one of Hasp's six processes answers.
      - alert: HaspRequestsFailing
        expr: |
          sum by (component) (rate(http_server_requests_seconds_count{job="hasp", status=~"5.."}[5m]))
          / sum by (component) (rate(http_server_requests_seconds_count{job="hasp"}[5m])) > 0.05
        for: 5m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.component }} fails over 5% of requests. Its /health/ready says what it lacks."
      - alert: HaspOutboxStuck
        expr: max by (schema) (hasp_outbox_oldest_seconds{job="hasp"}) > 120
        for: 3m
        labels: {severity: page}
        annotations:
          summary: "Events of {{ $labels.schema }} do not reach Kafka. They are kept, but no mailed code arrives."
      - alert: HaspConsumerCannotRead
        expr: min by (component, topic) (hasp_consumer_reading{job="hasp"}) == 0
        for: 3m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.component }} cannot read {{ $labels.topic }}. Its log says why."
      - alert: HaspConsumerBehind
        expr: max by (component, topic) (hasp_consumer_lag_seconds{job="hasp"}) > 600
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: "Events in {{ $labels.topic }} have waited for {{ $labels.component }} for over ten minutes."
      - alert: HaspMailFailing
        expr: |
          sum(increase(hasp_mail_failures_total{job="hasp", cause!~"deferred|refused"}[10m]))
          > 2 + sum(increase(hasp_mail_sent_total{job="hasp"}[10m]))
        for: 5m
        labels: {severity: page}
        annotations:
          summary: The SMTP server is silent, out of reach, or refuses Hasp. Mail is kept, and the log of mail gives the reason.
      - alert: HaspMailRefused
        expr: |
          sum(increase(hasp_mail_failures_total{job="hasp", cause="refused"}[30m]))
          > 5 + sum(increase(hasp_mail_sent_total{job="hasp"}[30m]))
        labels: {severity: page}
        annotations:
          summary: The SMTP server refuses most mails for good, and the log of mail gives its reason. In a cluster, replay the dead letters once that is mended.
      - alert: HaspMailDeferred
        expr: |
          sum(increase(hasp_mail_failures_total{job="hasp", cause="deferred"}[30m]))
          > 20 + sum(increase(hasp_mail_sent_total{job="hasp"}[30m]))
        labels: {severity: ticket}
        annotations:
          summary: The SMTP server puts off most mails. They are kept, and the log of mail gives its reason.
      - alert: HaspEventsGivenUp
        expr: sum by (component) (increase(hasp_events_given_up_total{job="hasp"}[1h])) > 0
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.component }} gave up on an event. See ./hasp dead-letters."
      - alert: HaspBackupOverdue
        expr: max(hasp_backup_overdue_seconds{job="hasp"}) > 0
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: No backup has succeeded in time. The log of its timer or CronJob says why.
      - alert: HaspManyConflicts
        expr: sum(rate(hasp_refusals_total{job="hasp", code="stale_revision"}[10m])) > 5
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: Writes keep colliding. None is lost, but a client may be retrying in a loop.
