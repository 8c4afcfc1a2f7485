/** Text that the build generates and embeds, so that nobody configures a path to it. */
declare const text: string;
export default text;
