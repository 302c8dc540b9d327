export const STUDY_JOBS = {};
