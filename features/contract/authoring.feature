Feature: Check and simulate a state machine

  @spec:state-machines#checking
  Rule: Every problem is listed

    Scenario: A sound machine, saved on Windows
      Given the sample payment machine is in "payment.ttl", in UTF-16 with Windows line ends
      When "weft contract check payment.ttl" is run
      Then the command prints "payment.ttl is sound: 3 states, 2 transitions"

    Scenario: A machine with many mistakes
      Given a file named "bad.ttl":
        """
        @prefix xrn: <http://regen.network/schema#> .
        <a:machine> a xrn:StateMachine ; xrn:initialState <a:start> .
        <a:start> a xrn:State ;
          xrn:onEnter "CONSTRUCT { ?s ?p } {}" ;
          xrn:nextTime "ASK {}" ;
          xrn:transition [ xrn:guard "ASK { FILTER (RAND() < 0.5) }" ; xrn:target <a:end> ],
            [ xrn:guard "ASK { SERVICE <urn:elsewhere> {} }" ; xrn:target <a:start> ] .
        <a:end> a xrn:FinalState ; xrn:onEntry "CONSTRUCT {} {}" .
        <a:island> a xrn:State .
        """
      When "weft contract check bad.ttl" is run
      Then the command fails
      And the command prints "state <a:start>, xrn:onEnter: not valid SPARQL"
      And the command prints "xrn:nextTime: the query must be SELECT, not ASK"
      And the command prints "transition to <a:end>, xrn:guard: not deterministic: RAND() is random"
      And the command prints "SERVICE reads what is not on the ledger"
      And the command prints "each need a different xrn:priority"
      And the command prints "xrn:onEntry is none of xrn:onEnter"
      And the command prints "state <a:island>: it is unreachable"
      And the command prints "bad.ttl has 7 problems"

    Scenario: A machine is not stored unless it is sound
      Given a running node
      And a file named "lost.ttl":
        """
        @prefix xrn: <http://regen.network/schema#> .
        <a:machine> a xrn:StateMachine ; xrn:initialState <a:start> .
        <a:start> a xrn:State ; xrn:transition [ xrn:guard "ASK {}" ; xrn:target <a:nowhere> ] .
        """
      When "weft tx contract create lost.ttl --pool 1 --arbiter ivan --from grace --yes" is run
      Then the command fails with one line that contains "<a:nowhere> is no xrn:State"

  @spec:state-machines#simulating @spec:state-machines#memory @spec:state-machines#actions
  Rule: A simulation steps as the oracles would

    Background:
      Given the sample payment machine is in "payment.ttl"
      And a file named "memory.ttl":
        """
        @prefix : <https://example.org/payment#> .
        <http://regen.network/schema#memory> :farmer <$erin> ; :protocol <urn:soil> ; :measure <urn:carbon> ;
          :target 3.0 ; :reward 5000 ; :deadline "2031-01-01T00:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime> .
        """

    Scenario: With a result, it pays
      Given a file named "ledger.trig":
        """
        @prefix xrn: <http://regen.network/schema#> .
        [] xrn:protocol <urn:soil> ; xrn:geometry [ xrn:signer <$erin> ] ; xrn:claim <urn:claim> ;
          xrn:time "2029-06-01T00:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime> .
        <urn:claim> { <urn:sample> <urn:carbon> 3.2 }
        """
      When "weft contract simulate payment.ttl --memory memory.ttl --data ledger.trig --time 2030-01-01T00:00:00Z -o json" is run
      Then the command prints JSON that has:
        """
        {"steps": [{"from": null, "to": "https://example.org/payment#Waiting", "actions": []},
          {"to": "https://example.org/payment#Paid", "final": true, "actions": [{"pay": {"to": "$erin", "amount": {"amount": "5000"}}}]}]}
        """

    Scenario: Without one, the clock jumps to the deadline
      When "weft contract simulate payment.ttl --memory memory.ttl --time 2030-01-01T00:00:00Z -o json" is run
      Then the command prints JSON that has:
        """
        {"steps": [{}, {"to": "https://example.org/payment#Waiting", "next_transition_time": "2031-01-01T00:00:00Z"},
          {"time": "2031-01-01T00:00:00Z", "to": "https://example.org/payment#Expired", "actions": []}]}
        """

    Scenario: An input is a named graph
      Given a file named "echo.ttl":
        """
        @prefix xrn: <http://regen.network/schema#> .
        <a:machine> a xrn:StateMachine ; xrn:initialState <a:start> .
        <a:start> a xrn:State ; xrn:onReenter '''CONSTRUCT { [] a xrn:Pay ; xrn:to ?sender ; xrn:amount ?wish }
          { xrn:request xrn:input ?input ; xrn:requester ?sender GRAPH ?input { ?s <a:wants> ?wish } }''' .
        """
      And a file named "wish.ttl":
        """
        <a:I> <a:wants> 12 .
        """
      When "weft contract simulate echo.ttl --input wish.ttl --sender $erin" is run
      Then the command prints "start -> <a:start>"
      And the command prints "pay 12 to $erin"
