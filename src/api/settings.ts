/** The API's part of app.toml, under the SDK's key names, with its defaults. */
export const apiSettings = {
  api: {
    enable: true,
    swagger: true,
    address: "tcp://127.0.0.1:1317",
    "max-open-connections": 1000,
    "rpc-read-timeout": 10,
    "rpc-max-body-bytes": 10_485_760,
    "enabled-unsafe-cors": false,
  },
  grpc: {
    enable: true,
    address: "127.0.0.1:9090",
    "max-recv-msg-size": 10_485_760,
    "max-send-msg-size": 2_147_483_647,
  },
  "grpc-web": { enable: true },
  telemetry: { enabled: true },
};

export type ApiSettings = typeof apiSettings;

export const explorerPath = "/explorer/";

/** Asks for the state of a past block, and says which block an answer comes from. */
export const heightHeader = "x-cosmos-block-height";
