// Runs as a worker. A browser slows a hidden page's timers to one a minute, but not a worker's.
addEventListener("message", ({ data: periodMs }: MessageEvent<number>) => {
  setInterval(() => postMessage(null), periodMs);
});
