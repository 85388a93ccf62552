/** A cure for a problem or a warning: the same request again, with these options changed. */
export interface Remedy {
  /** Short enough for a button. */
  readonly label: string;
  /** `null` leaves an option out. */
  readonly options: Readonly<Record<string, string | number | boolean | null>>;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly remedies?: Remedy[];
}

export function leavingOut(option: string): Remedy {
  return { label: `Leave out ${option}`, options: { [option]: null } };
}

/** Such as "duration=2.5, or fps=5 with maxChanges=300". */
export function spellOut(remedies: readonly Remedy[]): string {
  const spelt = remedies.map(({ options }) => Object.entries(options).map((option) => option.join('=')));
  return spelt.map((options) => options.join(' with ')).join(', or ');
}
