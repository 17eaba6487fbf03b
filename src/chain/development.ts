/** Public, and so for development only: anyone can spend what these accounts hold. */
export const developmentMnemonic = "test test test test test test test test test test test junk";

export const defaultPrefix = "xrn:";
export const defaultDenom = "uxrn";
export const developmentChainId = "weft-dev";

/** What each development account holds at genesis. */
export const developmentBalance = 1_000_000_000_000_000n;

export interface DevelopmentAccount {
  readonly name: string;
  readonly hdPath: string;
  /** In hex. Deriving ten keys would cost a fifth of a start; a test checks these against the mnemonic. */
  readonly addressBytes: string;
}

const addresses: Record<string, string> = {
  alice: "a12daaf3c2c1505b288353b62cb3b4021c60c344",
  bob: "c8cc98c3a502a5562219e7a40af5543e2dbb7b04",
  carol: "bafbbe8f26e9ae86c02f373500872437bac5b003",
  dave: "2aecc431d75c6670e00468f00ae0ceb8ce30a919",
  erin: "d5704d49f4946dd07c4040a65dc845a3012b9b77",
  frank: "3e7eadb51093982c8b94c4a04e10cfe0f9510f6a",
  grace: "7020d6873fe227bf42157878e53dbdc753701d16",
  heidi: "e0d87f3e38302642ef006f0f99debb6dccf3528d",
  ivan: "fdf58377b4bfdee67a329616addbc650b43079b9",
  judy: "49eb85445797dad8251a9d485ab15a7b28469ecb",
};

export const developmentAccounts: readonly DevelopmentAccount[] = Object.entries(addresses).map(
  ([name, addressBytes], index) => ({ name, hdPath: `m/44'/118'/0'/0/${index}`, addressBytes }),
);
