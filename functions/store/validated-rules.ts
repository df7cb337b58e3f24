/**
 * The digest of each rule document that was validated when this code was bundled, by the SHA-256 of its file. Validating
 * would take a third of the command's start. The build fills this in, and an edited file matches nothing in it.
 */
export const VALIDATED_RULES: Readonly<Record<string, string>> = {};
