/** CI sets this. Every test runs without it too, but some on fewer inputs. */
export const IS_THOROUGH = Boolean(process.env.NEMATIC_THOROUGH);

/** How often to repeat a random trial. */
export const rounds = (quick, thorough) => (IS_THOROUGH ? thorough : quick);

/** All of a test's inputs in a thorough run, and otherwise those that `isQuick` picks. */
export const inputs = (all, isQuick) => (IS_THOROUGH ? all : all.filter(isQuick));
