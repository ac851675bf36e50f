/** The semantic tokens that the server announces. package.json gives the modifiers their colours. */
export const TOKEN_TYPES = ['function', 'parameter', 'variable', 'number', 'typeParameter'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'free', 'unused', 'linear', 'copied'] as const;
