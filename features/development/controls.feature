Feature: Steer a development chain

  @spec:development#mine-blocks
  Rule: Blocks are made on request

    Scenario: Three blocks, then one
      When the RPC's "dev_mine" is called with '{"blocks":"3"}'
      Then the RPC's result has '{"height":"4"}'
      When the RPC is asked for '/dev_mine'
      Then the producer is at height 5
      When the RPC's "dev_mine" is called with '{"blocks":10001}'
      Then the RPC refuses with -32603 and "blocks must be from 1 to 10000"

  @spec:development#move-the-clock
  Rule: The clock goes forward, and runs on from there

    Scenario: Advanced time outlasts a restart
      Given the RPC's "dev_advance_time" has been called with '{"seconds":172800}'
      When the node restarts
      And the RPC's "dev_advance_time" has been called with '{"seconds":"86400"}'
      Then the chain's clock is 3 days ahead

    Scenario: A time is set, but not in the past or beyond 2261
      When the RPC's "dev_set_time" is called with '{"time":"2100-01-01T01:00:00+01:00"}'
      Then the RPC's result has '{"height":"2","time":"2100-01-01T00:00:00Z"}'
      When the RPC's "dev_set_time" is called with '{"time":1900000000}'
      Then the RPC refuses with -32603 and "2030-03-17T17:46:40Z is in the past"
      When the RPC's "dev_advance_time" is called with '{"seconds":-1}'
      Then the RPC refuses with -32603 and "in the past"
      When the RPC's "dev_advance_time" is called with '{"seconds":"9000000000"}'
      Then the RPC refuses with -32603 and "the year 2262"
      When the RPC's "dev_set_time" is called with '{"time":"tomorrow"}'
      Then the RPC refuses with -32603 and "time must be such as"
      And the producer is at height 2

  @spec:development#snapshot-and-revert
  Rule: A revert undoes everything after the snapshot

    Background:
      Given alice has sent 1uxrn to zoe
      And the RPC's "dev_snapshot" has been called
      And the RPC's "id" is remembered as id

    Scenario: State, clock, history and index go back, and the transaction can be sent again
      Given alice has sent 2uxrn to zoe
      And the transaction is remembered as tx
      And the RPC's "dev_advance_time" has been called with '{"seconds":86400}'
      When the RPC's "dev_revert" has been called with '{"id":"$id"}'
      Then the producer is at height 2
      And zoe holds 1uxrn
      And a search for "transfer.recipient='$zoe'" finds the heights "2"
      And a search for "tx.hash='$txHash'" finds the heights ""
      When 1 block has passed
      And the RPC's "broadcast_tx_commit" has been called with '{"tx":"$tx"}'
      Then zoe holds 3uxrn
      And a search for "transfer.recipient='$zoe'" finds the heights "2, 4"
      And the chain's clock is 0 days ahead

    Scenario: A snapshot serves twice and after a restart, but a later one is gone
      Given alice has sent 2uxrn to zoe
      And the RPC's "dev_snapshot" has been called
      And the RPC's "id" is remembered as later
      And the RPC's "dev_revert" has been called with '{"id":"$id"}'
      And alice has sent 5uxrn to zoe
      When the node restarts
      And the RPC's "dev_revert" is called with '{"id":"$later"}'
      Then the RPC refuses with -32603 and "unknown snapshot"
      When the RPC's "dev_revert" has been called with '{"id":"$id"}'
      Then zoe holds 1uxrn

    Scenario: A subscriber hears of the revert
      Given a subscription to "tm.event='Revert'"
      And 1 block has passed
      When the RPC's "dev_revert" has been called with '{"id":"$id"}'
      Then the subscriber hears:
        """
        [{ "data": { "type": "tendermint/event/Revert", "value": { "height": "2" } } }]
        """

  @spec:development#set-a-balance
  Rule: A balance is overwritten, and the supply follows

    Scenario: Up, then down
      Given the RPC's "dev_set_balance" has been called with '{"address":"$zoe","amount":"500","denom":"carbon"}'
      When the RPC's "dev_set_balance" has been called with '{"address":"$zoe","amount":20,"denom":"carbon"}'
      And "cosmos.bank.v1beta1.Query/SupplyOf" is queried with '{"denom":"carbon"}'
      Then the answer has '{"amount":{"amount":"20"}}'
      When zoe sends 20carbon to yves
      Then the transaction succeeds

    Scenario: A slip makes no block
      When the RPC's "dev_set_balance" is called with '{"address":"nobody","amount":"1"}'
      Then the RPC refuses with -32603 and "invalid address"
      When the RPC's "dev_set_balance" is called with '{"address":"$zoe","amount":"-1"}'
      Then the RPC refuses with -32602 and "amount must be a whole number of 0 or more"
      And the producer is at height 1

    Scenario: The message is refused in a signed transaction
      When alice sends "weft.dev.v1.MsgSetBalance":
        """
        { "address": "$alice", "balance": { "denom": "uxrn", "amount": "1" } }
        """
      Then CheckTx refuses the transaction with "sdk/4"

  @spec:development#the-faucet
  Rule: The faucet adds coins

    Scenario: CosmJS's faucet client, twice
      When CosmJS's faucet client credits zoe with uxrn
      And CosmJS's faucet client credits zoe with uxrn
      Then zoe holds 2000000000uxrn

  @spec:development#send-as-any-address
  Rule: Messages run without their signers' keys

    Scenario: A send from bob, which uses no sequence
      When the RPC's "dev_send_as" is called with:
        """
        { "messages": [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$bob", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "8" }] }] }
        """
      Then the RPC's result has '{"height":"2","tx_result":{"code":0}}'
      And zoe holds 8uxrn
      And bob's sequence is 0
      And a search for "message.sender='$bob'" finds the heights "2"

    Scenario: The mempool takes no unsigned transaction
      When alice broadcasts a send that is marked as unsigned
      Then CheckTx refuses the transaction with "sdk/31"

  @spec:development#development-controls
  Rule: The typed client and the command line have every control

    Scenario: startDevnet
      When a test steers its devnet with every typed control
      Then yves holds 4uxrn

    Scenario: weft dev's subcommands
      Given the RPC's "dev_snapshot" has been called
      And the RPC's "id" is remembered as id
      And a file named "send.json":
        """
        { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "bob", "to_address": "$zoe", "amount": [{ "denom": "carbon", "amount": "8" }] }
        """
      When "weft dev send-as send.json" is run
      Then the command fails with one line that contains "insufficient funds"
      Given "weft dev revert $id" has been run
      And "weft dev set-balance bob 9carbon" has been run
      And "weft dev send-as send.json" has been run
      And "weft dev advance-time 48h" has been run
      When "weft dev mine 2 --output json" is run
      Then the command prints JSON that has:
        """
        { "height": "6" }
        """
      And zoe holds 8carbon
      And the chain's clock is 2 days ahead

  @spec:development#who-may-use-the-controls
  Rule: Neither a foreign web page nor weft start has the controls

    Scenario: Requests as a browser sends them
      When the RPC gets POST /dev_mine with the headers '{"origin":"https://example.com"}'
      Then the RPC refuses with -32600 and "foreign web page"
      When the RPC gets GET /dev_mine with the headers '{"sec-fetch-site":"cross-site"}'
      Then the RPC refuses with -32600 and "foreign web page"
      When the RPC gets GET /dev_mine with the headers '{"user-agent":"Mozilla/5.0"}'
      Then the RPC refuses with -32600 and "foreign web page"
      When the RPC gets POST /dev_mine with the headers '{"host":"example.com","origin":"http://example.com"}'
      Then the RPC refuses with -32600 and "only at localhost"
      When the RPC gets POST /credit with the headers '{"origin":"http://localhost:3000"}'
      Then the RPC's reply has '{"status":403}'
      When a WebSocket from "https://example.com" calls "dev_mine"
      Then the RPC refuses with -32600 and "foreign web page"
      When the RPC gets GET /status with the headers '{"origin":"https://example.com"}'
      Then the RPC's result has '{"sync_info":{"latest_block_height":"1"}}'

    Scenario: An origin that is named in full is trusted
      Given the setting "rpc.cors_allowed_origins" is "*, http://localhost:3000"
      When the RPC gets POST /dev_mine with the headers '{"origin":"http://localhost:3000"}'
      Then the producer is at height 2

    Scenario: weft start, even on a development chain's home
      Given the node has stopped
      And the node has been started with "weft start --free-ports --json"
      When the RPC's "dev_mine" is called
      Then the RPC refuses with -32601 and "`weft dev` only"
      When the RPC gets POST /credit with the headers '{}'
      Then the RPC's reply has '{"status":404}'
