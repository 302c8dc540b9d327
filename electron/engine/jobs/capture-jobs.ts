export const CAPTURE_JOBS = {};
