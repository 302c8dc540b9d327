export default async function studies(record) {
  record('studies', 0);
}
