version: 1
description: Both tables of the ICES VMS and logbook data call, from TACSAT and EFLALO.
params:
  pings:
    heading: Inputs
    help: The VMS positions, in the TACSAT format or any other with reported speeds.
  logbook:
  year:
  ports:
  gears:
  thin:
    {
      heading: The rules of the call,
      default: 5min,
      help: Drops a ping that comes sooner than this after the last one kept.,
    }
  port-radius:
  port-areas:
  default-speeds:
  max-interval:
demo:
  pings: ../fixtures/data-call/tacsat.csv.gz
  logbook: ../fixtures/data-call/eflalo.csv.gz
  ports: ../fixtures/data-call/ports.csv
  gears: ../fixtures/data-call/gears.csv
  year: 2023
steps:
  pings:
    use: read-pings
    options: { file: $pings, speed-source: reported }
  clean:
    use: clean-pings
    inputs: { pings: pings }
    options: { thin: $thin, ports: $ports, port-radius: $port-radius, port-areas: $port-areas }
  logbook:
    use: join-logbook
    inputs: { pings: clean }
    options: { file: $logbook, for-ices: true }
  gears:
    use: read-gears
    when: gears
    inputs: { pings: logbook }
    options: { file: $gears }
  tables:
    use: answer-data-call
    inputs: { pings: logbook, gears: gears }
    options: { year: $year, default-speeds: $default-speeds, max-interval: $max-interval }
