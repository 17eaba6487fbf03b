Feature: Run under CometBFT

  @spec:validators#serving-cometbft
  Rule: The application is served alone

    Scenario: On a Unix socket, again after it was killed
      Given "weft init" has been run
      When "weft start --abci unix://abci.sock" serves, with CometBFT away
      And the server is sent SIGKILL
      And "weft start --abci unix://abci.sock" serves, with CometBFT away
      And "weft abci --address $abci info" is run
      Then the command prints "-> data: weft"
      When "weft abci --address $abci test" is run
      Then the command fails with one line that contains "only against a kvstore or a counter"
      When the server is sent SIGTERM
      Then the command succeeds

    Scenario: Queries of the state go on while CometBFT is away
      Given an engine has started a chain
      Then REST gives 200 for "/cosmos/bank/v1beta1/supply"
      And REST gives 503 for "/health"

  @spec:validators#serving-cometbft
  Rule: A chain changes its engine only by export

    Scenario: From the embedded producer
      Given alice has sent 5uxrn to zoe
      And the node has stopped
      When "weft start --abci tcp://127.0.0.1:0" is run
      Then the command fails with one line that contains "to move it to CometBFT"
      Given "weft export --output-document exported.json" has been run
      And "weft testnet init --home net --validators 2 --genesis exported.json" has been run
      Then the 2 homes in "net" share a genesis, and know each other on loopback
      And the written file "net/node1/config/genesis.json" holds "$zoe"

    Scenario: From CometBFT
      Given "weft init --home node" has been run
      And a file named "node/data/blockstore.db/CURRENT":
        """
        MANIFEST-000000
        """
      When "weft start --home node --free-ports" is run
      Then the command fails with one line that contains "start it with --abci"

  @spec:validators#testnet
  Rule: A testnet's homes are written once

    Scenario: Three validators
      Given "weft testnet init --home net --validators 3 --block-time 2s --mempool.size 9" has been run
      Then the 3 homes in "net" share a genesis, and know each other on loopback
      And the written file "net/node2/config/config.toml" holds 'timeout_commit = "2s"'
      And the written file "net/node2/config/config.toml" holds "size = 9"
      When "weft testnet init --home net" is run
      Then the command fails with one line that contains "has a testnet already"
      Given a program "cometbft" that has the version "0.38.26" and cannot start
      When "weft testnet start --home net --free-ports --validators 4 --cometbft cometbft" is run
      Then the command fails with one line that contains "has 3 nodes, not 4"

    Scenario: No validators
      When "weft testnet init --home net --validators 0" is run
      Then the command fails with one line that contains "1 to 32"

  @spec:validators#testnet
  Rule: A testnet needs a CometBFT that works

    Scenario: There is none
      When "weft testnet start --home net --free-ports" is run with nothing on the PATH
      Then the command fails with one line that contains "go install github.com/cometbft/cometbft/cmd/cometbft"
      And nothing was written to "net"

    Scenario Outline: <case>
      Given a program "cometbft" that has the version "<version>" and cannot start
      When "weft testnet start --temp --validators 1 --cometbft cometbft" is run
      Then the command fails with one line that contains "<error>"

      Examples:
        | case                 | version | error                                              |
        | It has another ABCI  | 1.0.1   | 0.38 to 0.40 is needed                             |
        | It ends as it starts | 0.38.26 | node0's CometBFT ended with 1: ERROR: it is broken |
