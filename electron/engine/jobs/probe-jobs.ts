export const PROBE_JOBS = {};
