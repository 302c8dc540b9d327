export default async function formats(record) {
  record('formats', 0);
}
