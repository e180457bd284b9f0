# Asks the real Term::Cap. Reads a JSON list of [terminal, speed, calls], and prints each one's raw values and results.
use strict;
use JSON::PP;
use Term::Cap;

my $json = JSON::PP->new->ascii;
my @answers = map {
    my ( $name, $speed, $calls ) = @$_;
    my $t   = Term::Cap->Tgetent( { TERM => $name, OSPEED => $speed } );
    my %raw = map { substr( $_, 1 ) => "$t->{$_}" } grep { /^_/ } keys %$t;
    +{ raw => \%raw, results => [ map { my ( $method, @args ) = @$_; scalar $t->$method(@args) } @$calls ] };
} @{ $json->decode( do { local $/; <STDIN> } ) };
print $json->encode( \@answers );
