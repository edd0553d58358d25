import type { Picked } from "./picking";

const definition = /(^|\/)(region\.json|farms\.(csv|tsv|xlsx?|parquet|zip)[.\w]*)$/i;
const dataFolder = /(^|\/)((power|nwp|availability|bad-data|rivals)\/.+)$/i;
const clutter = /(^|\/)(\.|__macosx\/|thumbs\.db$|desktop\.ini$|readme\b|licen[cs]e\b)|\.(md|idx|index)$/i;

/**
 * Finds each file's path within a region. A loose file is one whose path does not say what it holds.
 * The definition comes first, so that the data is read under it.
 */
export function place(picked: Picked[]): { placed: Picked[]; loose: Picked[] } {
  const files = picked.filter(({ path }) => !clutter.test(path)).sort((a, b) => a.path.localeCompare(b.path));

  // A region's own folder may be called anything, even "power".
  const root =
    files.map(({ path }) => path.replace(definition, "$1")).find((folder, index) => folder !== files[index]?.path) ?? "";
  const within = files.map(({ path, file }) => ({ path: path.startsWith(root) ? path.slice(root.length) : path, file }));
  const definitions = within.filter(({ path }) => !path.includes("/") && definition.test(path));
  const others = within.filter((one) => !definitions.includes(one));

  return {
    placed: [
      ...definitions.reverse(),
      ...others.flatMap(
        ({ path, file }) =>
          dataFolder
            .exec(path)
            ?.slice(2, 3)
            .map((inner) => ({ path: inner, file })) ?? [],
      ),
    ],
    loose: others.filter(({ path }) => !dataFolder.test(path)),
  };
}
