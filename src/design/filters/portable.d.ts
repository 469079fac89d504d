// The files in this folder are compiled twice: by TypeScript for the drawn curve, and by
// AssemblyScript into the kernel, which redesigns moving filters on the audio thread.
// So they keep to what both accept: no closures, destructuring or object literals, and no
// allocation after start-up. Beware that AssemblyScript divides two integers as integers.

/** A count or an index. */
type i32 = number;
