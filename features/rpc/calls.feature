@spec:rpc#calling-a-method
Feature: Call the RPC

  Rule: JSON-RPC takes parameters by name or position, alone or in a batch

    Scenario: A batch gets an answer for each request that has an id
      When the RPC is sent '[{"id":"a","method":"header","params":["1"]},{"method":"health"},{"id":7,"method":"nothing"},5]'
      Then the RPC's reply has '{"status":200,"json":[{"id":"a","result":{"header":{"height":"1"}}},{"id":7,"error":{"code":-32601}},{"id":null,"error":{"code":-32600}}]}'

    Scenario: Mistakes get their codes
      When the RPC is sent '{"id":1,'
      Then the RPC refuses with -32700 and "not valid JSON"
      When the RPC's "block" is called with '{"height":"one"}'
      Then the RPC refuses with -32602 and "height must be a whole number"
      When the RPC's "broadcast_tx_sync" is called with '{"tx":"not base64!"}'
      Then the RPC refuses with -32602 and "tx must be base64"
      When the RPC's "tx" is called
      Then the RPC refuses with -32602 and "hash is required"
      When the RPC's "block" is called with '{"height":"2"}'
      Then the RPC refuses with -32603 and "height 2 must be less than or equal to the current blockchain height 1"
      When the RPC's "subscribe" is called with '{"query":"a.b=1"}'
      Then the RPC refuses with -32601 and "WebSocket"

    Scenario: An offer of HTTP/2 is ignored
      When the RPC gets GET /health with the headers '{"connection":"Upgrade","upgrade":"h2c"}'
      Then the RPC's reply has '{"status":200,"json":{"result":{}}}'

  Rule: The URI form takes the same parameters

    Scenario: Text, hex and numbers in a URI
      Given alice has sent 5uxrn to zoe
      And the transaction is remembered as tx
      When the RPC is asked for '/tx?hash=0x$txHash&prove=false'
      Then the RPC's result has '{"height":"2","tx":"$tx"}'
      When the RPC is asked for '/tx_search?query="tx.height=2"&per_page=1'
      Then the RPC's result has '{"total_count":"1"}'
      When the RPC is asked for '/broadcast_tx_sync?tx="text"'
      Then the RPC's result has '{"code":2,"codespace":"sdk"}'
      When the RPC is asked for '/block?height=0'
      Then the RPC's reply has '{"status":500,"json":{"id":-1,"error":{"code":-32603}}}'
      When the RPC is asked for '/nothing'
      Then the RPC's reply has '{"status":404}'
      When the RPC is asked for '/'
      Then the RPC's reply contains "/block?height=_"

  @spec:rpc#limits
  Rule: A request that is too large is refused

    Scenario: A body or a batch beyond its limit
      When the RPC is sent 4000001 bytes
      Then the RPC refuses with -32600 and "rpc.max_body_bytes"
      When the RPC is sent a batch of 1001 requests
      Then the RPC refuses with -32600 and "rpc.max_request_batch_size"

  @spec:rpc#web-pages
  Rule: Only listed origins may read the answers

    Scenario: One origin is listed and another is not
      Given the setting "rpc.cors_allowed_origins" is "https://*.example.org"
      When the RPC gets OPTIONS / with the headers '{"origin":"https://app.example.org"}'
      Then the RPC's reply has '{"status":204,"headers":{"access-control-allow-origin":"https://app.example.org","access-control-allow-methods":"HEAD, GET, POST"}}'
      When the RPC gets GET /status with the headers '{"origin":"https://example.com"}'
      Then the RPC's reply has no header "access-control-allow-origin"
