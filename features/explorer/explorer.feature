Feature: Serve the explorer

  What the pages do in a browser is tested in Chromium, by `npm run test:interop -- explorer`.

  @spec:explorer#serving
  Rule: The node serves the explorer and all that it loads

    Scenario: weft dev names it
      Given the node has been started with "weft dev --temp --json"
      Then the JSON line's explorer is a page, and the node serves all that it loads

    Scenario Outline: A shorter path leads to it
      When "<path>" is fetched with the headers '{}'
      Then the status is 302
      And the header "location" is "./explorer/"

      Examples:
        | path      |
        | /         |
        | /explorer |

    Scenario: An unchanged file is not sent again
      When "/explorer/vendor/countries.json" is fetched
      Then the REST answer has '{"type": "Topology"}'
      When "/explorer/vendor/countries.json" is fetched again, if it has changed
      Then the status is 304

    Scenario: Only its own files are served, and only read
      When "/explorer/..%2Fweft.cjs" is fetched
      Then the status is 404
      When "/explorer/pages" is fetched
      Then the status is 404
      When "{}" is posted to "/explorer/rpc/status"
      Then the status is 405

  @spec:explorer#what-the-pages-read
  Rule: The pages reach a few methods of the RPC, none of which changes the chain

    Background:
      Given the setting "rpc.cors_allowed_origins" is "https://example.org"
      When alice sends 5uxrn to bob
      Given the transaction's hash is remembered as hash

    Scenario: A development chain
      When "/explorer/chain.json" is fetched
      Then the REST answer has '{"program": "weft", "prefix": "xrn:", "development": true}'
      When "/explorer/rpc/blockchain?minHeight=2" is fetched
      Then the REST answer has '{"block_metas": [{"num_txs": "1"}]}'
      When "/explorer/rpc/dev_trace?hash=$hash" is fetched
      Then the REST answer has '{"root": {"steps": [{"label": "/cosmos.bank.v1beta1.MsgSend"}]}}'

    Scenario: Other methods, a wrong parameter and a foreign page
      When "/explorer/rpc/dev_mine" is fetched
      Then the explorer refuses with 404 and "does not pass this method on"
      And the producer is at height 2
      When "/explorer/rpc/blockchain?maxHeight=soon" is fetched
      Then the explorer refuses with 400 and "maxHeight"
      When "/explorer/rpc/dev_trace?hash=$hash" is fetched with the headers '{"origin": "https://example.com"}'
      Then the explorer refuses with 403 and "foreign web page"

    Scenario: weft start has neither traces nor named accounts
      Given the node has stopped
      And the node has been started with "weft start --free-ports --json"
      When "/explorer/chain.json" is fetched
      Then the REST answer has '{"development": false, "accounts": []}'
      When "/explorer/rpc/status" is fetched
      Then the REST answer has '{"sync_info": {"catching_up": false}}'
      When "/explorer/rpc/dev_trace?hash=$hash" is fetched
      Then the explorer refuses with 404 and "does not pass this method on"

  @spec:explorer#text-from-the-chain
  Rule: A strict policy stands behind the pages

    Scenario: Even where REST is open to any origin
      Given the setting "api.enabled-unsafe-cors" is "true"
      When "/explorer/" is fetched
      Then the header "content-security-policy" is "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
      And the header "x-content-type-options" is "nosniff"
      And the header "access-control-allow-origin" is ""
