/** For a Go with an empty cache, which must first compile its standard packages. That is quicker without optimising. */
export const UNOPTIMISED_GO = { GOFLAGS: "'-gcflags=all=-N -l -dwarf=false'" };
