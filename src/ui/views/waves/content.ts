import type { View } from '../view.ts';

export const view: View = () => ({ heading: 'The wave itself', notice: '', figures: [] });
