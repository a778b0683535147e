// Preloaded by a test: ends each worker of the thread pool as it starts.
if (require("node:worker_threads").workerData?.nextTask) process.exit(7);
